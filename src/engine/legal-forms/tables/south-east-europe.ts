import type { FormTable } from '../table.js';

const BG_FORMS: FormTable = {
  jurisdiction: 'BG',
  languages: ['bg', 'en'],
  active: [
    ['VJ3G', ['Дружество с ограничена отговорност', 'Limited liability company'], 'ООД', 'OOD'],
    [
      'WVIN',
      ['Еднолично дружество с ограничена отговорност', 'Single-member limited liability company'],
      'ЕООД',
      'EOOD',
    ],
    ['WTK4', ['Акционерно дружество', 'Joint-stock company'], 'АД', 'AD'],
    ['EJ06', ['Еднолично акционерно дружество', 'Single-member joint-stock company'], 'ЕАД', 'EAD'],
    [
      'PW3Y',
      ['Акционерно дружество със специална инвестиционна цел', 'Special-purpose investment company'],
      'АДСИЦ',
      'ADSIC',
    ],
    ['946C', ['Едноличен търговец', 'Sole trader'], 'ЕТ', 'ET'],
    ['FPP2', ['Събирателно дружество', 'General partnership'], 'СД', 'SD'],
    ['S94S', ['Командитно дружество', 'Limited partnership'], 'КД', 'KD'],
    ['TCGV', ['Дружество учредено по Закона за задълженията и договорите', 'Civil-law partnership'], 'ДЗЗД', 'DZZD'],
    ['CTCH', ['Кооперация', 'Cooperative']],
    ['3SHX', ['Сдружение в обществена полза', 'Public-benefit association']],
    ['LECS', ['Сдружение в частна полза', 'Private-benefit association']],
    ['UFG8', ['Фондация', 'Foundation']],
  ],
};

const HR_FORMS: FormTable = {
  jurisdiction: 'HR',
  languages: ['hr', 'en'],
  active: [
    ['OQWO', ['Društvo s ograničenom odgovornošću', 'Limited liability company'], 'd.o.o.', 'j.d.o.o.'],
    ['LUMA', ['Dioničko društvo', 'Joint-stock company'], 'd.d.'],
    ['9D9U', ['Trgovac pojedinac', 'Sole trader'], 't.p.'],
    ['KP34', ['Javno trgovačko društvo', 'General partnership'], 'j.t.d.'],
    ['MF7P', ['Komanditno društvo', 'Limited partnership'], 'k.d.'],
    ['G5RH', ['Zadruge', 'Cooperative'], 'Zadruga'],
    ['28RA', ['Fond', 'Fund']],
    ['274G', ['Udruga', 'Association']],
    ['ZMY8', ['Zaklada', 'Foundation']],
    ['ZFQS', ['Ustanova', 'Institution']],
    ['NRTG', ['Podružnica', 'Branch']],
  ],
};

const GR_FORMS: FormTable = {
  jurisdiction: 'GR',
  languages: ['el', 'en'],
  active: [
    ['W2NK', ['Ανώνυμη Εταιρία', 'Public limited company'], 'Α.Ε.', 'A.E.', 'SA', 'Ανώνυμη Εταιρεία'],
    [
      'H6OR',
      ['Εταιρία Περιορισμένης Ευθύνης', 'Limited liability company'],
      'Ε.Π.Ε.',
      'EPE',
      'Εταιρεία Περιορισμένης Ευθύνης',
    ],
    [
      'QCA0',
      ['Ιδιωτική Κεφαλαιουχική Εταιρία', 'Private capital company'],
      'Ι.Κ.Ε.',
      'IKE',
      'Ιδιωτική Κεφαλαιουχική Εταιρεία',
    ],
    ['TIZ2', ['Ομόρρυθμη Εταιρία', 'General partnership'], 'Ο.Ε.', 'OE', 'Ομόρρυθμη Εταιρεία'],
    ['54AL', ['Ετερόρρυθμη Εταιρία', 'Limited partnership'], 'Ε.Ε.', 'EE', 'Ετερόρρυθμη Εταιρεία'],
    ['3RHO', ['Ναυτική εταιρία', 'Shipping company']],
    ['MCWR', ['Κοινοπραξία', 'Joint venture']],
    ['J3VJ', ['Συνεταιρισμός', 'Cooperative']],
    ['QSYQ', ['Σωματεία - Ιδρύματα', 'Association or foundation']],
    ['L6IY', ['Νομικά Πρόσωπα Δημοσίου Δικαίου', 'Public-law body'], 'Ν.Π.Δ.Δ.'],
  ],
};

const CY_FORMS: FormTable = {
  jurisdiction: 'CY',
  languages: ['el', 'en'],
  active: [
    ['K9L6', ['Ιδιωτική Εταιρεία Περιορισμένης Ευθύνης με μετοχές', 'Private company limited by shares']],
    ['RCPI', ['Ιδιωτική Εταιρεία', 'Private company']],
    ['BCF5', ['Δημόσια Εταιρεία Περιορισμένης Ευθύνης με μετοχές', 'Public company limited by shares']],
    ['MYKG', ['Δημόσια Εταιρεία', 'Public company']],
    ['W86L', ['Εταιρεία Περιορισμένης Ευθύνης με εγγύηση, χωρίς μετοχικό κεφάλαιο', 'Company limited by guarantee']],
    ['233U', ['Συνεταιρισμός', 'Partnership']],
    ['I8RE', ['Αυτοτελώς εργαζόμενος', 'Self-employed person']],
    ['8VZ0', ['', 'Trust']],
    ['P12B', ['Ταμεία Προνοίας/ Συντάξεως', 'Provident or pension fund']],
    ['T1JS', ['Οντότητες που διέπονται από το δημόσιο δίκαιο', 'Public-law body']],
  ],
};

export const SOUTH_EAST_EUROPE_TABLES: FormTable[] = [BG_FORMS, HR_FORMS, GR_FORMS, CY_FORMS];
