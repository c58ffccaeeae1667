import type { FormTable } from '../table.js';

const AT_FORMS: FormTable = {
  jurisdiction: 'AT',
  languages: ['de', 'en'],
  active: [
    ['AXSB', ['Gesellschaft mit beschränkter Haftung', 'Limited liability company'], 'GmbH', 'Ges.m.b.H.'],
    ['BCSV', ['Flexible Kapitalgesellschaft', 'Flexible company'], 'FlexKapG', 'FlexCo'],
    ['EQOV', ['Aktiengesellschaft', 'Stock corporation'], 'AG'],
    ['ECWU', ['Einzelunternehmer', 'Sole trader'], 'e.U.'],
    ['JTAV', ['Offene Gesellschaft', 'General partnership'], 'OG'],
    ['ONF1', ['Kommanditgesellschaft', 'Limited partnership'], 'KG'],
    ['UI81', ['Gesellschaft des bürgerlichen Rechts', 'Civil-law partnership'], 'GesbR'],
    ['8XDW', ['Genossenschaft', 'Cooperative']],
    ['NIJH', ['Erwerbs- und Wirtschaftsgenossenschaft', 'Trading cooperative']],
    ['JQOI', ['Sparkasse', 'Savings bank']],
    ['CAQ1', ['Versicherungsverein auf Gegenseitigkeit', 'Mutual insurer'], 'VVaG'],
    ['DX6Z', ['Verein', 'Association']],
    ['5WWO', ['Privatstiftung', 'Private foundation']],
    ['JJYT', ['Körperschaft öffentlichen Rechts', 'Public-law corporation']],
    ['O65B', ['Europäische Gesellschaft (SE)', 'European company'], 'SE'],
  ],
};

const HU_FORMS: FormTable = {
  jurisdiction: 'HU',
  languages: ['hu', 'en'],
  active: [
    ['P9F2', ['Korlátolt felelősségű társaság', 'Limited liability company'], 'Kft.'],
    ['BKUX', ['Zártkörűen működő részvénytársaság', 'Private company limited by shares'], 'Zrt.'],
    ['8UEG', ['Nyilvánosan működő részvénytársaság', 'Public company limited by shares'], 'Nyrt.'],
    ['EO9F', ['Részvénytársaság', 'Company limited by shares'], 'Rt.'],
    ['S3DA', ['Betéti társaság', 'Limited partnership'], 'Bt.'],
    ['J6MO', ['Közkereseti társaság', 'General partnership'], 'Kkt.'],
    ['BJ8Q', ['Egyéni vállalkozás', 'Sole trader'], 'e.v.'],
    ['2A44', ['Egyéni cég', 'Sole proprietorship firm'], 'e.c.'],
    ['4C5L', ['Ügyvédi Iroda', 'Law firm']],
    ['DPY1', ['Egyéb szövetkezet', 'Other cooperative']],
    ['8VH3', ['Befektetési alap', 'Investment fund']],
    ['876R', ['Egyéb egyesület', 'Other association']],
    ['BMYJ', ['Egyéb alapítvány', 'Other foundation']],
    ['4QRE', ['Önkormányzat', 'Local government']],
    ['QYV5', ['Költségvetési szerv', 'State-funded body']],
    ['XW5U', ['Európai részvénytársaság', 'European company'], 'SE'],
  ],
};

const SI_FORMS: FormTable = {
  jurisdiction: 'SI',
  languages: ['sl', 'en'],
  active: [
    ['KBKD', ['družba z omejeno odgovornostjo', 'Limited liability company'], 'd.o.o.'],
    ['1OR3', ['delniška družba', 'Joint-stock company'], 'd.d.'],
    ['QW8S', ['Samostojni podjetnik posameznik', 'Sole trader'], 's.p.'],
    ['SD81', ['družba z neomejeno odgovornostjo', 'General partnership'], 'd.n.o.'],
    ['OPDJ', ['komanditna družba', 'Limited partnership'], 'k.d.'],
    ['2CTG', ['zadruga', 'Cooperative']],
    ['RAX7', ['Zadruga z omejeno odgovornostjo', 'Cooperative with limited liability'], 'z.o.o.'],
    ['UDQJ', ['Gospodarsko interesno združenje', 'Economic interest grouping'], 'GIZ'],
    ['HJCS', ['Društvo, zveza društev', 'Association or union of associations']],
    ['6MPY', ['Ustanova', 'Foundation']],
    ['M84A', ['Sklad', 'Fund']],
    ['4A8T', ['evropska delniška družba', 'European company'], 'SE'],
  ],
};

export const CENTRAL_EUROPE_TABLES: FormTable[] = [AT_FORMS, HU_FORMS, SI_FORMS];
