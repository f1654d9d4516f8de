/** The department that `planner` may not see, and its one number. */
export const HIDDEN = { member: 'Skunkworks', value: 7770001 };

/** A small model. With `hiding`, one department is hidden from the user `planner` in that way. */
export function budget(name: string, hiding?: 'access' | 'filter'): Record<string, string> {
  const filters = hiding === 'filter' ? ', filters: { DEPARTMENTS: MAY_SEE }' : '';
  const model = `format: 1
name: ${name}
dimensions:
  DEPARTMENTS: { tree: TEAMS${hiding === 'access' ? ', access: MAY_SEE' : ''} }
  MONTHS: { total: Year, members: [Jan, Feb] }
cubes:
  RATE: { value: 2 }
  COST: { dimensions: [DEPARTMENTS, MONTHS] }
  SECRET: { dimensions: [DEPARTMENTS], aggregate: none }
  LOADED: { dimensions: [DEPARTMENTS, MONTHS], rule: COST * RATE }
  INVERSE: { dimensions: [DEPARTMENTS, MONTHS], rule: 1 / COST }
functions:
  MAY_SEE: IF(SECRET = 1, OPRID() <> "planner", 1)
  COSTLY: COST > 25
  PRYING: INVERSE > 0
collections:
  COSTS: { record: COSTS, cubes: [COST]${filters} }
  SECRETS: { record: SECRETS, cubes: [SECRET]${filters} }
  REPORT: { cubes: [COST, LOADED]${filters} }
  WORKINGS: { cubes: [INVERSE], intermediate: true }
records:
  COSTS: { file: data/costs.csv, mode: readWrite, scenarioManaged: true }
  SECRETS: { rows: [[DEPARTMENTS, SECRET], [${HIDDEN.member}, 1]] }
trees:
  TEAMS: { nodes: { All: { East: [Sales], West: [Support, ${HIDDEN.member}] } } }
  FLAT: { nodes: { Company: [Sales, Support] } }
`;
  const rows = ['DEPARTMENTS,MONTHS,COST', 'Sales,Jan,10', 'Sales,Feb,20', 'Support,Jan,5'];
  return { 'model.yaml': model, 'data/costs.csv': [...rows, `${HIDDEN.member},Jan,${HIDDEN.value}\n`].join('\n') };
}
