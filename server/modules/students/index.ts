export { admissionSchema, admitStudent, type Admitted } from './admit-student.ts';
export { setStatus } from './edit-student.ts';
export { intakeList, programmeList, sponsorList, sponsorTypeList, termList } from './lists.ts';
export { issueStudentCard, linkStudentCard, replaceCard } from './student-cards.ts';
