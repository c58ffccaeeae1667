import type { FormTable } from '../table.js';

export const IE_FORMS: FormTable = {
  jurisdiction: 'IE',
  languages: ['en', 'ga'],
  active: [
    ['MNQ7', ['Private Company Limited by Shares', 'Teoranta'], 'LTD', 'Limited', 'Teo', 'Private limited by shares'],
    [
      'LGWG',
      ['Designated Activity Company', 'Cuideachta Ghníomhaíochta Ainmnithe'],
      'DAC',
      'Designated Activity Company (limited by shares)',
      'CGA',
    ],
    ['5AX8', ['Designated Activity Company Limited by Guarantee', 'Cuideachta Ghníomhaíochta Ainmnithe'], 'DAC', 'CGA'],
    ['C58S', ['Company Limited by Guarantee', 'Cuideachta faoi Theorainn Ráthaíochta'], 'CLG', 'CTR'],
    ['VYAX', ['Public Limited Company', 'Cuideachta Phoiblí Theoranta'], 'PLC', 'CPT'],
    ['KMFX', ['Private Unlimited Company', 'Cuideachta Neamhtheoranta'], 'ULC', 'UC'],
    ['URQH', ['Public Unlimited Company', 'Cuideachta Neamhtheoranta'], 'PUC', 'UC'],
    ['FF1D', ['Public Unlimited Company that has no share capital', 'Cuideachta Neamhtheoranta'], 'PULC', 'UC'],
    ['DWS3', ['General Partnership']],
    ['HNJK', ['Limited Partnership'], 'LP'],
    ['LZIC', ['Investment Limited Partnership', 'comhpháirtíocht theoranta infheistíochta'], 'ILP', 'CTI'],
    ['2GV9', ['Irish Collective Asset-management Vehicle'], 'ICAV'],
    ['ZJS8', ['Industrial and Provident Society'], 'I&PS'],
    ['54SK', ['Friendly Society']],
    ['9BPE', ['Credit Union']],
    ['JXDX', ['Societas Europaea'], 'SE'],
    ['363J', ['European Economic Interest Grouping', 'Grúpáil Eorpach um Leas Eacnamaíoch'], 'EEIG', 'GELE'],
  ],
  retired: [['LMIM', ['Limited company', 'Teoranta']]],
  successors: { LMIM: ['MNQ7', 'VYAX', 'C58S'] },
};
