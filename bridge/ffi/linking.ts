/** While another thread links libraries for this one, the loader's lists are changing, and what it sees must not. */
export const linking: { wait?: () => void } = {};
