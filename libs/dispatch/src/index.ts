export { runApp } from './process/run-app.js';
export { readSettings, type AppName, type Settings } from './process/settings.js';
