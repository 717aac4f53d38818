import type { Copier } from '../document/copier.js';
import type { PdfRef } from '../objects/objects.js';
import type { LayerOptions } from './options.js';

/** A document that can list a group that is already among its objects. Viewers show any group that is not listed. */
export interface LayerHost {
  adopt(group: PdfRef, options: LayerOptions): void;
}

/** Lists the groups that were copied, so that what was hidden stays hidden (ISO 32000-2, 8.11.4). */
export function adoptLayers(host: LayerHost, copier: Copier): void {
  const { source } = copier;
  const heedsUsage = source.getArray(source.get(source.get(source.catalog, 'OCProperties'), 'D'), 'AS');
  for (const layer of source.layers.list()) {
    const copy = copier.copied(layer.ref);
    if (!copy) continue;
    const state =
      heedsUsage && source.getName(source.get(source.get(layer.ref, 'Usage'), 'Print'), 'PrintState');
    host.adopt(copy, {
      visible: layer.visible,
      locked: layer.locked,
      print: state ? state === 'ON' : undefined,
    });
  }
}
