import { BlockList, isIP } from 'node:net';

/** Loopback, private, link-local, documentation and otherwise reserved ranges. */
const RANGES = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.0.0.0/24'],
  ...['192.0.2.0/24', '192.168.0.0/16', '198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24', '224.0.0.0/3'],
  ...['::/96', '64:ff9b:1::/48', '100::/64', '2001::/32', '2001:db8::/32', '2002::/16', 'fc00::/7', 'fe80::/9'],
  'ff00::/8',
];

const PRIVATE = new BlockList();
for (const range of RANGES) {
  const [network = '', bits] = range.split('/');
  const isV4 = isIP(network) === 4;
  PRIVATE.addSubnet(network, Number(bits), isV4 ? 'ipv4' : 'ipv6');
  // A NAT64 gateway reaches the IPv4 address at the end. The list knows the `::ffff:` form by itself.
  if (isV4) PRIVATE.addSubnet(`64:ff9b::${network}`, 96 + Number(bits), 'ipv6');
}

/** Whether an IP address is not on the public internet. Anything that is no address counts as private. */
export function isPrivateAddress(address: string): boolean {
  const family = isIP(address);
  return family === 0 || PRIVATE.check(address.split('%', 1)[0] as string, family === 4 ? 'ipv4' : 'ipv6');
}

/** Names that only a local network can know, such as `localhost` or a container's. */
export function isLocalName(host: string): boolean {
  return /^[^.]+\.?$|\.(?:localhost|local|internal|lan|home\.arpa)\.?$/i.test(host);
}
