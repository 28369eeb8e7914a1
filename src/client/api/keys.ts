/** Set in session storage once the reader has chosen a server, which later pages then show in their samples. */
export const CONSOLE_USED = 'console';
