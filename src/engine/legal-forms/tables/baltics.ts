import type { FormTable } from '../table.js';

const EE_FORMS: FormTable = {
  jurisdiction: 'EE',
  languages: ['et', 'en'],
  active: [
    ['JC0Y', ['Osaühing', 'Private limited company'], 'OÜ'],
    ['9LJA', ['Aktsiaselts', 'Public limited company'], 'AS'],
    ['3UPJ', ['Füüsilisest isikust ettevõtja', 'Sole proprietor'], 'FIE'],
    ['I1UP', ['Täisühing', 'General partnership'], 'TÜ'],
    ['LVEQ', ['Usaldusühing', 'Limited partnership'], 'UÜ'],
    ['VSEV', ['Tulundusühistu', 'Commercial cooperative'], 'TÜH'],
    ['6I0P', ['Hooneühistu', 'Building cooperative'], 'HÜ'],
    ['8ZQE', ['Korteriühistu', 'Apartment association'], 'KÜ'],
    ['PRTB', ['Mittetulundusühing', 'Non-profit association'], 'MTÜ'],
    ['1NKP', ['Sihtasutus', 'Foundation'], 'SA'],
    ['J34T', ['Ametiühing', 'Trade union'], 'AÜ'],
    ['PMOF', ['Loomeliit', "Artists' union"]],
    ['CKOS', ['Usuline ühendus', 'Religious association']],
    ['GA3A', ['Erakond', 'Political party']],
    ['BE56', ['Avalik-õiguslik juriidiline isik', 'Public-law body']],
    ['752Q', ['Euroopa äriühing', 'European company'], 'SE'],
    ['RXTT', ['Euroopa ühistu', 'European cooperative society'], 'SCE'],
    ['LA47', ['Euroopa majandushuviühing', 'European economic interest grouping'], 'EMHÜ'],
  ],
};

const LV_FORMS: FormTable = {
  jurisdiction: 'LV',
  languages: ['lv', 'en'],
  active: [
    ['ES2D', ['Sabiedrība ar ierobežotu atbildību', 'Limited liability company'], 'SIA'],
    ['VJBO', ['Akciju sabiedrība', 'Joint-stock company'], 'AS'],
    ['BS22', ['Individuālais komersants', 'Sole trader'], 'IK'],
    ['3LCY', ['Pilnsabiedrība', 'General partnership'], 'PS'],
    ['1IPK', ['Komandītsabiedrība', 'Limited partnership'], 'KS'],
    ['AZTM', ['Eiropas komercsabiedrība', 'European company'], 'SE'],
    ['5ULL', ['Eiropas Ekonomisko interešu grupa', 'European economic interest grouping'], 'EEIG'],
  ],
};

/** The list names Lithuania's forms in the plural. */
const LT_FORMS: FormTable = {
  jurisdiction: 'LT',
  languages: ['lt', 'en'],
  active: [
    ['BPLS', ['Uždarosios akcinės bendrovės', 'Private limited company'], 'UAB', 'Uždaroji akcinė bendrovė'],
    ['81KA', ['Akcinės bendrovės', 'Public limited company'], 'AB', 'Akcinė bendrovė'],
    ['SFYA', ['Mažosios bendrijos', 'Small partnership'], 'MB', 'Mažoji bendrija'],
    ['A338', ['Individualios įmonės', 'Sole proprietorship'], 'IĮ', 'Individuali įmonė'],
    ['DLCX', ['Tikrosios ūkinės bendrijos', 'General partnership'], 'TŪB'],
    ['LUOA', ['Komanditinės ūkinės bendrijos', 'Limited partnership'], 'KŪB'],
    ['LUGM', ['Kooperatinės bendrovės (kooperatyvai)', 'Cooperative']],
    ['UHNL', ['Žemės ūkio bendrovės', 'Agricultural company'], 'ŽŪB'],
    ['KWBA', ['Viešosios įstaigos', 'Non-profit public institution'], 'VšĮ', 'Viešoji įstaiga'],
    ['F2ZF', ['Asociacijos', 'Association']],
    ['HGMH', ['Labdaros ir paramos fondai', 'Charitable foundation']],
    ['K4GR', ['Biudžetinės įstaigos', 'State-funded institution'], 'BĮ'],
    ['4ZF3', ['Valstybės įmonės', 'State enterprise'], 'VĮ'],
    ['YRXK', ['Savivaldybių įmonės', 'Municipal enterprise'], 'SĮ'],
    ['13T9', ['Europos bendrovės', 'European company'], 'SE'],
  ],
};

export const BALTICS_TABLES: FormTable[] = [EE_FORMS, LV_FORMS, LT_FORMS];
