export function digitsOf(text: string): number[] {
  return Array.from(text, Number);
}

/** Digits past the last weight are left out. */
export function weightedSum(digits: string, weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < weights.length && i < digits.length; i++) sum += (digits.charCodeAt(i) - 48) * (weights[i] ?? 0);
  return sum;
}

/** The Luhn total modulo 10, which is 0 for a number that ends in its check digit. */
export function luhn(digits: string): number {
  let sum = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = digits.charCodeAt(digits.length - 1 - i) - 48;
    sum += i % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  }
  return sum % 10;
}

/** The remainder of a number of any length, in which A to Z stand for 10 to 35. */
export function remainder(text: string, modulus: number): number {
  let rest = 0;
  for (const character of text) {
    const value = Number.parseInt(character, 36);
    rest = (rest * (value > 9 ? 100 : 10) + value) % modulus;
  }
  return rest;
}

/** ISO 7064 MOD 11,10, over a number that ends in its check digit. */
export function passesMod11And10(digits: string): boolean {
  let product = 10;
  let sum = 0;
  for (const digit of digitsOf(digits)) {
    sum = (digit + product) % 10 || 10;
    product = (sum * 2) % 11;
  }
  return sum === 1;
}
