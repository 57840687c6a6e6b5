import type { Feature } from '../shell/contributions.ts';
import { viewCommands } from './view-commands.ts';

export const feature: Feature = { commands: viewCommands };
