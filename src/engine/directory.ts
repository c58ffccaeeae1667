import { isWellFormed } from './ids/catalogue.js';
import type { Id } from './ids/id-type.js';
import { groupBy } from './lists.js';
import type { Registry, Service } from './registry.js';

/** A way to ask about one ID. */
export interface Route {
  registry: Registry;
  service: Service;
  id: Id;
  key: Id;
}

export interface Directory {
  registries: readonly Registry[];
  find(registryId: string): Registry | undefined;
  routes(id: Id, ...roles: Service['role'][]): Route[];
  /** The registries that can confirm an ID of this type, its own first. */
  confirming(type: string): Registry[];
  coverage(type: string): Service['coverage'] | 'NONE';
}

export function createDirectory(registries: readonly Registry[]): Directory {
  const offers = registries.flatMap((registry) =>
    Object.entries(registry.serves).map(([type, service]) => ({ type, registry, service })),
  );
  const byType = groupBy(offers, (offer) => offer.type);
  const byId = new Map(registries.map((registry) => [registry.id, registry]));
  const offered = (type: string, ...roles: Service['role'][]): typeof offers =>
    roles.flatMap((role) => byType.get(type)?.filter(({ service }) => service.role === role) ?? []);

  return {
    registries,
    find: (registryId) => byId.get(registryId),
    routes(id, ...roles) {
      // A forced ID can be anything. Only letters and digits are safe in every registry's filter language.
      if (!/^[A-Z\d]+$/.test(id.value) && !isWellFormed(id)) return [];
      return offered(id.type, ...roles).flatMap(({ registry, service }) => {
        const key = service.key ? service.key(id.value) : id;
        return key ? [{ registry, service, id, key }] : [];
      });
    },
    confirming: (type) => offered(type, 'primary', 'fallback').map(({ registry }) => registry),
    coverage: (type) => offered(type, 'primary')[0]?.service.coverage ?? 'NONE',
  };
}
