import { countryNamed } from '../../engine/countries.js';
import { statedId } from '../../engine/ids/catalogue.js';
import { present } from '../../engine/lists.js';
import type { AddressClaim, AddressKind, Period, RegistrationClaim } from '../../engine/record.js';
import type { Day } from '../../engine/time.js';
import { type AddressParts, address } from '../kit/address.js';
import { registration } from '../kit/claims.js';
import { standingOn } from '../kit/periods.js';
import type { Establishment } from './wire.js';

/** One that has reopened may keep its old closing date. */
export function lifeOf({ etat_administratif, date_creation, date_fermeture }: Establishment, today: Day): Period {
  const closed = etat_administratif === 'F';
  const until = etat_administratif !== 'A' || (date_fermeture ?? '') > today ? date_fermeture : null;
  return { since: date_creation, until, former: closed && !until };
}

export function siretOf(establishment: Establishment, today: Day): RegistrationClaim | null {
  const id = statedId('fr_siret', establishment.siret);
  if (!id) return null;
  const life = lifeOf(establishment, today);
  const known = life.until || life.former || establishment.etat_administratif === 'A';
  return registration(id, 'siret', { ...standingOn(today, life), ...(!known && { status: 'UNKNOWN' }) });
}

/** Only the head office comes with its street in parts. */
function aboveTown(place: Establishment, town: string | null): AddressParts {
  if (!place.libelle_voie) {
    const whole = place.adresse ?? '';
    return { lines: [town && whole.includes(town) ? whole.slice(0, whole.lastIndexOf(town)) : whole] };
  }
  const street = present([place.type_voie, place.libelle_voie]).join(' ');
  const range = present([place.numero_voie, place.dernier_numero_voie]).join('-');
  const houseNumber = range ? present([range, place.indice_repetition]).join(' ') : null;
  const lines = [place.complement_adresse, present([houseNumber, street]).join(' '), place.distribution_speciale];
  return { lines, street, houseNumber };
}

export function addressOf(kind: AddressKind, place: Establishment, period: Period): AddressClaim | null {
  const abroad = place.code_pays_etranger ?? place.libelle_pays_etranger ?? place.libelle_commune_etranger;
  const postalCode = place.code_postal ?? place.cedex;
  const city = place.libelle_commune_etranger ?? place.libelle_commune;
  const geo = { latitude: Number(place.latitude ?? Number.NaN), longitude: Number(place.longitude ?? Number.NaN) };
  return address(kind, {
    ...aboveTown(place, postalCode ?? city),
    value: place.adresse,
    postalCode,
    city,
    country: abroad || !city ? countryNamed(place.libelle_pays_etranger ?? '') : 'FR',
    geo: Math.abs(geo.latitude) <= 90 && Math.abs(geo.longitude) <= 180 ? geo : null,
    ...period,
  });
}
