import { defineConfig } from 'astro/config';
import portolan from './src/index.ts';

// The sample site in content/, built through the integration. `portolan build` gives the same site.
export default defineConfig({
  integrations: [portolan()],
  // src/ holds Portolan itself, which Astro should not search for pages or middleware.
  srcDir: './.astro/src',
});
