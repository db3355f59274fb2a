#!/usr/bin/env node
/** The installed command. It runs the bundle of main.ts from V8's compiled form of it, which the build has saved. */
import { loadBundle } from './bundle.ts';

loadBundle(import.meta.url).run();
