// npm runs this in a git install too, where Node may be too old for TypeScript.
import { isSupported, rerunOnNewerNode } from '../bin/newer-node.js';

if (isSupported(process.versions.node)) await import('./package.ts');
else rerunOnNewerNode(process.argv.slice(1));
