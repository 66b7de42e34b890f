export const station = {
  'station.not-enrolled': 'This workstation is not enrolled yet.',
  'station.already-enrolled': 'This workstation is already enrolled.',
  'station.already-running':
    'Another Daftari workstation is using {{file}}. Close it first; it may be open for another user of this machine.',
  'station.newer-file': '{{file}} was written by a newer Daftari. Install that release.',
  'station.server-address': 'Type the server’s address, such as 192.168.1.10:7420.',
  'station.no-server': 'No server answers at this address.',
  'station.not-daftari': 'What answers at this address is not a Daftari server.',
  'station.launch-link':
    'Open this workstation with the address that “daftari station” printed when it started.',
  'station.offline-sign-in':
    'The login or the password is wrong. While the server is away, only people who have signed in at this workstation before can sign in, and repeated failures pause it for five minutes.',
  'station.offline-too-long':
    'You last signed in here with the server more than {{days}} days ago, so you need the server to sign in.',
  'station.no-answer':
    'No server answers at {{address}}. Check the name, the port and the firewall.',
  'station.impostor':
    'What answers at {{address}} cannot prove that it is this institution’s server, so nothing was sent to it.',
  'station.no-folder':
    'This user may not write in {{folder}}, where the machine’s till is kept. An administrator can allow it; on Linux, by adding the user to the group daftari-till.',
} as const;
