/** Announced when the open dataset has been mapped anew. Announcing it on `mapping` would start the mapping again. */
export const COMPARISON_CHANNEL = 'mapping-comparison';
