import { describe, expect, it } from 'vitest';
import { GroupCommit } from '../../src/store/group-commit.js';

const tick = () => new Promise(setImmediate);
const settled = async (promises) => (await Promise.allSettled(promises)).map((one) => one.value ?? one.reason);

describe('a group commit', () => {
  it('takes what arrived together, then what arrived meanwhile, and answers only afterwards', async () => {
    const commits = [];
    const group = new GroupCommit((items) => new Promise((done) => commits.push({ items, end: () => done(items) })));
    const answered = [];
    const add = (item) => group.add(item).then((outcome) => answered.push(outcome));
    for (const items of [[1, 2], [3], [4]]) {
      items.forEach(add);
      await tick();
    }
    expect([commits.length, answered]).toEqual([1, []]);
    commits[0].end();
    await expect.poll(() => commits.flatMap(({ items }) => items.join())).toEqual(['1,2', '3,4']);
    expect(answered).toEqual([1, 2]);
  });

  it.each([
    ["an item's fault", true, [1, 2, 'refused', 4, 5]],
    ["the database's", false, Array(5).fill('refused')],
  ])('that fails by %s fails no more than it must, and the next one is tried', async (_, itemsFault, expected) => {
    const group = new GroupCommit(
      async (items) => (items.includes(3) ? Promise.reject('refused') : items),
      () => itemsFault,
    );
    expect(await settled([1, 2, 3, 4, 5].map((item) => group.add(item)))).toEqual(expected);
    expect(await group.add(6)).toBe(6);
  });

  it('can be waited for while items keep coming', async () => {
    const done = [];
    const group = new GroupCommit(async (items) => {
      if (done.push(...items) < 1000) void group.add('later');
      return items;
    });
    void group.add('first');
    await group.drained();
    expect(done).toEqual(['first']);
  });
});
