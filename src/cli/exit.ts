export const EXIT = { ok: 0, notValid: 1, usage: 2, noAnswer: 3 } as const;
