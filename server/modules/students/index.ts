export { admissionSchema, admitStudent } from './admit-student.ts';
export { intakeList, programmeList, sponsorList, sponsorTypeList, termList } from './lists.ts';
