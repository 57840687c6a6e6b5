import type { Recommendation } from '../recommendation.ts';

export const PRODUCT_CONCEPT_RECOMMENDATIONS: readonly Recommendation[] = [
  {
    attributes: ['market.market_segment_type', 'product_concept_context.market_segment_type'],
    values: {
      'laptop personal computers': "The standard's example of a segment by kind of product",
      'luxury automobiles': "The standard's example of a segment by class of product",
    },
  },
];
