/** A diagnostic's severity is a tone too. */
export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'error';
