import './controls.css';
import './content.css';
import './overlays.css';

export { Badge, type Tone } from './badge.js';
export { Button, IconButton } from './button.js';
export { confirm } from './confirm.js';
export { Dialog, FormDialog } from './dialog.js';
export { Checkbox, FileField, SelectField, TextArea, TextField } from './fields.js';
export { Menu, MenuAt, type MenuEntry } from './menu.js';
export { Page, useTitle } from './page.js';
export { Empty, ErrorNotice, ErrorState, Loaded, Loading, Notice } from './states.js';
export { Table, type Column } from './table.js';
export { Tabs } from './tabs.js';
export { toast } from './toasts.js';
