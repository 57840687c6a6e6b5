/** Announced when the open dataset has been mapped anew. It is apart from `mapping`, which would map it yet again. */
export const COMPARISON_CHANNEL = 'mapping-comparison';
