export async function openCompare(): Promise<void> {}
