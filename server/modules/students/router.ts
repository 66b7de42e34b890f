import { mutation, router } from '#platform/rpc/procedures.ts';
import { admissionSchema, admitStudent } from './admit-student.ts';

export const studentsRouter = router({
  admit: mutation('students.admit', admissionSchema, admitStudent),
});
