import { Records } from '../storage/records.ts';

/** The user's mapping files, by name. */
export const storedFiles = new Records<{ text: string }>('mappings', 1);
