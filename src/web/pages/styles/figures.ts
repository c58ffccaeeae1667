/** Bars, the chart of days and their legends. */
export const FIGURES = `
.bar { display: block; width: 100%; height: .5rem; border-radius: .25rem; background: var(--line); fill: var(--solid); }
.quota { display: grid; gap: .25rem; min-width: 8rem; white-space: nowrap; }
.shares { display: grid; gap: .5rem; font-size: .875rem; }
.shares:empty { display: none; }
.shares div { display: grid; grid-template-columns: 6.5rem 1fr; }
.shares dd { display: grid; grid-template-columns: 1fr 3.5rem; align-items: center; text-align: right; }

.chart { display: grid; grid-template-columns: auto 1fr; gap: .5rem .625rem; padding-top: .5rem; color: var(--muted); font-size: .75rem; }
.chart svg { width: 100%; height: 9rem; overflow: visible; }
.chart .scale { display: flex; flex-direction: column; justify-content: space-between; margin-block: -.75em; text-align: right; white-space: nowrap; }
.chart .ends { display: flex; grid-column: 2; justify-content: space-between; }
.chart line { stroke: var(--line); }
.chart rect { fill: var(--paint); }
.chart .reach { --paint: transparent; }
.chart g:hover .reach { --paint: var(--sunken); }
.none { --paint: var(--edge); }
.live { --paint: #4a7ae2; }
.test { --paint: #7fc4c0; }
.past { --paint: #4a7ae255; }

.legend { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; color: var(--muted); font-size: .8125rem; }
.legend li::before { content: ""; display: inline-block; box-sizing: border-box; width: .75em; height: .75em; margin-right: .5em; border-radius: 2px; background: var(--paint); }
.legend .undated::before { border: 1px dashed var(--muted); }
`;
