/** The words that each setting of model.yaml may take. Where a setting has a default of its own, that comes first. */
export const CHOICES = {
  order: ['tree', 'data', 'name'],
  format: ['number', 'text', 'date', 'member'],
  aggregate: ['sum', 'none', 'rule'],
  balance: ['first', 'last', 'average', 'min', 'max'],
  duplicates: ['error', 'sum', 'last'],
  persist: ['all', 'root', 'none'],
  nameSort: ['name', '-name'],
  mode: ['readOnce', 'readable', 'writable', 'readWrite'],
  fieldType: ['text', 'number', 'date'],
  decimal: ['.', ','],
  dateOrder: ['dmy', 'mdy', 'ymd'],
} as const;
