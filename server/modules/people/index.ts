export { addPerson, personSchema } from './add-person.ts';
export { GENDERS } from './tables.ts';
