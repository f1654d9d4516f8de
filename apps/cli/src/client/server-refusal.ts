import { CubewrightError } from '#types';

/** An error that a server sent. Its limits are that server's settings, and no option of ours changes them. */
export class ServerRefusal extends CubewrightError {}
