import type { FormTable } from '../table.js';

const AU_FORMS: FormTable = {
  jurisdiction: 'AU',
  languages: ['en'],
  active: [
    ['TXVC', ['Limited Proprietary Company'], 'Pty Ltd', 'Pty Limited', 'Proprietary Limited'],
    ['Q82Q', ['Unlimited Proprietary Company'], 'Pty'],
    ['R4KK', ['Public Company limited by shares'], 'Ltd', 'Limited'],
    ['LZFR', ['Public Company limited by guarantee'], 'Ltd', 'Limited'],
    ['PQHL', ['No Liability Company'], 'NL', 'No Liability'],
    ['J4JC', ['Limited Partnership'], 'LP', 'ILP'],
    ['6W6X', ['Co-operative'], 'Co-op'],
    ['BC38', ['Incorporated association'], 'Inc'],
    ['XHCV', ['Indigenous Corporation'], 'RNTBC'],
    ['7TPC', ['Trust']],
    ['ADXG', ['Fund']],
  ],
};

const NZ_FORMS: FormTable = {
  jurisdiction: 'NZ',
  languages: ['en'],
  active: [
    ['P2R9', ['Limited Liability Company'], 'Ltd', 'Limited', 'NZ Limited Company'],
    ['4LEA', ['Unlimited Liability Company'], 'Ultd', 'Unltd', 'NZ Unlimited Company'],
    ['Z6ZU', ['Cooperative Company'], 'Coop', 'NZ Co-operative Company'],
    ['QF8K', ['Sole Trader']],
    ['WEIB', ['Partnership']],
    ['F7KI', ['Limited Partnership'], 'LP'],
    ['3EPR', ['Incorporated Society'], 'Inc Soc'],
    ['TF8L', ['Charitable Trust']],
    ['FCAN', ['Māori Incorporation']],
    ['LFSO', ['Industrial and provident society']],
    ['HX4T', ['Building society']],
    ['I8Z8', ['Credit union']],
    ['RVWS', ['Friendly society']],
    ['Q4BE', ['government entity']],
  ],
};

export const OCEANIA_TABLES: FormTable[] = [AU_FORMS, NZ_FORMS];
