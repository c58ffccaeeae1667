import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min';

/** The number in E.164, reading a national one as of `country`. Null if no phone can have it. */
export function phoneNumber(text: string, country: string | null): string | null {
  const defaultCountry = country && isSupportedCountry(country) ? country : undefined;
  const written = text.replace(/^tel:/i, '').replace(/^\(\+(\d+)\)/, '+$1');
  const number = parsePhoneNumberFromString(defaultCountry ? written : written.replace(/^00/, '+'), {
    defaultCountry,
    extract: false,
  });
  return number?.isPossible() ? number.number : null;
}

/** A number that lacks its country code, and can only be read beside a candidate. */
export function mayBeNational(text: string): boolean {
  return /^(?!00)[\d\s()./-]+$/.test(text) && /^\d{6,14}$/.test(text.replace(/\D/g, ''));
}
