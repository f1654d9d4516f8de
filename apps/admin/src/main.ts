import { runService } from '#service';
import { ADMIN_SERVICE } from './admin-service.js';

runService('admin', ADMIN_SERVICE);
