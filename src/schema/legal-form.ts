import type { LegalFormView } from '../engine/entity/views.js';
import { labelIn } from '../engine/legal-forms/label.js';
import { builder } from './builder.js';
import { FactInterface } from './fact.js';

export const LegalFormType = builder.objectRef<LegalFormView>('LegalForm').implement({
  interfaces: [FactInterface],
  fields: (t) => ({
    value: t.exposeString('value', { description: "The registry's word or code for it." }),
    elfCode: t.exposeString('elfCode', { nullable: true, description: 'Its code in ISO 20275.' }),
    label: t.string({
      nullable: true,
      description: 'Its name in that language, or else in the local one.',
      args: { language: t.arg.string() },
      resolve: (form, { language }) => labelIn(form, language),
    }),
  }),
});
