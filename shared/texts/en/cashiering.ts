export const cashiering = {} as const;
