export type { Fact, Field, FieldGroup, Flag } from './model.ts';
