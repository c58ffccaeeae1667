import type { Html } from '../context.js';
import type { Form } from '../forms.js';
import { CountrySelect, Field, FormError, TypeSelect } from '../parts/fields.js';

export function SearchForm({ form }: { form: Form }): Html {
  const blank = !form.text('id');
  return (
    <search class="stack">
      {blank ? (
        <header class="hero">
          <h1>Check a company with its registry</h1>
          <p>Type an ID as you have it, spaces and all. Every answer names its sources and is kept as evidence.</p>
        </header>
      ) : (
        <h1 class="unseen">Look-up</h1>
      )}
      <form class="search" action="/">
        <Field
          form={form}
          name="id"
          label="VAT number, company number, LEI or name"
          maxlength={200}
          autocomplete="off"
          spellcheck={false}
          autofocus={blank}
          required
        />
        <CountrySelect form={form} />
        <TypeSelect form={form} />
        {form.text('asOf') && form.error?.field !== 'asOf' && (
          <input type="hidden" name="asOf" value={form.text('asOf')} />
        )}
        <button type="submit">Look up</button>
      </form>
      <FormError form={form} />
    </search>
  );
}
