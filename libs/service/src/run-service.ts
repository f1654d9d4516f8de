import { Dispatcher, runApp } from '#dispatch';
import { createService, type ServiceDefinition } from './create-service.js';

/** Runs a service as this process. `prepare` comes before the first request. */
export function runService(
  app: 'api' | 'admin',
  definition: ServiceDefinition,
  prepare?: (dispatcher: Dispatcher) => Promise<void>,
): void {
  runApp(app, async (settings) => {
    const dispatcher = await Dispatcher.open(settings);
    const service = await createService(definition, dispatcher);
    await prepare?.(dispatcher);
    await service.listen();
    dispatcher.log.write(3, 'STARTED', `The ${app} service listens on ${settings.host}:${settings.port}`);
    return async () => {
      await service.close();
      await dispatcher.close();
    };
  });
}
