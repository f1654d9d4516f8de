import { runService } from '#service';
import { API_SERVICE } from './api-service.js';
import { createFirstUser } from './sessions/create-first-user.js';

runService('api', API_SERVICE, createFirstUser);
