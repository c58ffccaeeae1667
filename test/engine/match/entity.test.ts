import { describe, expect, it } from 'vitest';
import { matchEntity } from '../../../src/engine/match/entity.js';
import { testEngine } from '../../support/engine.js';

const { entity, on } = await testEngine().check({ id: 'NO310000108MVA' });
const HOME = 'Sandkasseveien 12, 4014 Stavanger';

describe('matching an entity', () => {
  it('counts a former name, and names it', () => {
    expect(matchEntity(entity, { name: 'Vestkyst Oljeboring A/S' })).toMatchObject({
      level: 'SAME',
      name: { value: 'VESTKYST OLJEBORING AS', current: false },
      address: null,
    });
  });

  it('knows only the names of the day that the entity is seen on', () => {
    expect(matchEntity(on('2000-01-01'), { name: 'Fjordlys Energi' }).level).toBe('DIFFERENT');
  });

  it('prefers the present name to a former one of the same level', () => {
    const names = [
      { value: 'Tindra', current: false },
      { value: 'Tindra AS', current: true },
    ];
    expect(matchEntity({ names, addresses: [] }, { name: 'Tindra' }).name.current).toBe(true);
  });

  it.each([
    ['Fjordlys Energi', HOME, 'SAME'],
    ['Fjordlys Energi', 'Sandkasseveien 14, Stavanger', 'CLOSE'],
    ['Fjordlys Energi', 'Storgata 1, 9008 Tromsø', 'DIFFERENT'],
    ['Tindra AS', HOME, 'DIFFERENT'],
  ])('lets the weaker of %s and %s decide', (name, address, level) => {
    expect(matchEntity(entity, { name, address }).level).toBe(level);
  });

  it('does not take an address for a name that is withheld', () => {
    const nameless = { names: [], addresses: entity.addresses };
    expect(matchEntity(nameless, { name: 'Tindra', address: HOME })).toMatchObject({ level: 'UNKNOWN', score: 0 });
  });

  it('refuses nothing to match, and too much', () => {
    expect(() => matchEntity(entity, { name: ' ' })).toThrow('a name, an address or both');
    expect(() => matchEntity(entity, { address: 'x'.repeat(1001) })).toThrow('1001 characters');
  });
});
