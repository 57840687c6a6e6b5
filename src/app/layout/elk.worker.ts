import 'elkjs/lib/elk-worker.min.js';
import { holdLifeline } from '../worker/lifeline.ts';

holdLifeline();
