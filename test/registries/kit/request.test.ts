import { expect, it } from 'vitest';
import { url } from '../../../src/registries/kit/request.js';

it('encodes what is put into a URL, even half of a surrogate pair', () => {
  expect(url`/a/${'../b?c#d'}/${'\ud800'}`).toBe('/a/..%2Fb%3Fc%23d/%EF%BF%BD');
});
