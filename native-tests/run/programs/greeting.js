export const greeting = 'héllo';
