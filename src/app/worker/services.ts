/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- The inferred types are what ties a name to its service. */

/** The services of the model worker, by the names that the page calls them. Each is loaded on its first call. */
export const SERVICES = {
  data: () => import('../data/service.ts'),
  mapping: () => import('../mapping/service.ts'),
  modules: () => import('../modules/service.ts'),
  overview: () => import('../overview/service.ts'),
  'schema-editor': () => import('../schema-editor/service.ts'),
  schemas: () => import('../schemas/service.ts'),
};

export type ServiceName = keyof typeof SERVICES;
export type ServiceNamed<Name extends ServiceName> = Awaited<ReturnType<(typeof SERVICES)[Name]>>['service'];
