export { bankShifts, unbankedShifts } from './banking/bank-shifts.ts';
export { receiveDocuments } from './delivery/receive-documents.ts';
export { tillSetup } from './delivery/till-setup.ts';
export { bounceCheque } from './receipts/bounce-cheque.ts';
export { tillSettings } from './settings.ts';
export { signOffShift } from './shifts/supervise-shift.ts';
