export const HOSTILE = '<img src=x onerror=alert(1)>';

/** Names that mean something to HTML, spreadsheets, JavaScript or SQL. */
export const AWKWARD = [HOSTILE, '=1+1', '__proto__', 'constructor', "'; drop table x --"];
