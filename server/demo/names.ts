import type { Random } from '#shared/random.ts';

const names = (list: string): string[] => list.trim().split(/\s+/);

const FIRST = {
  female: names(`
    Agnes Alice Amani Amina Angela Anne Asha Beatrice Brenda Caroline Catherine Christine Cynthia
    Diana Doreen Dorcas Edith Elizabeth Eunice Everlyne Faith Fatuma Florence Gladys Gloria Hellen
    Imani Irene Jane Janet Joyce Judith Leah Lilian Linet Lucy Lydia Margaret Mary Maureen Mercy
    Miriam Naomi Neema Pauline Purity Rehema Rose Salma Sharon Sheila Stella Tabitha Winnie Zawadi`),
  male: names(`
    Abdul Alex Allan Amos Anthony Baraka Benson Bernard Boniface Brian Caleb Charles Collins Daniel
    Dennis Duncan Edwin Elijah Emmanuel Eric Evans Felix Francis Geoffrey George Gideon Hamisi Ian
    Ibrahim Isaac James John Joseph Juma Kelvin Kennedy Kevin Martin Moses Nicholas Patrick Paul
    Rashid Robert Simon Stephen Timothy Titus Victor Vincent Wycliffe Yusuf`),
};

/** Middle and family names that go together. */
const FAMILIES = [
  {
    female: names('Wanjiru Njeri Wambui Nyambura Wairimu Muthoni Wangari Waithera'),
    male: names('Maina Githinji Kinyua Muriuki Ndegwa Wachira Gitau Macharia'),
    family: names("Kamau Njoroge Kariuki Kimani Ndung'u Mbugua Karanja Ng'ang'a Waweru Mugo"),
  },
  {
    female: names('Akinyi Atieno Adhiambo Auma Awuor Anyango Akoth Awino'),
    male: names('Omondi Odhiambo Ochieng Ouma Owino Okoth Oduor Opiyo'),
    family: names('Onyango Okello Odongo Oloo Ogola Obiero Okumu Owuor Oketch Ojwang'),
  },
  {
    female: names('Chebet Jepkosgei Cherono Chepkoech Jeruto Chelagat Jelimo Chemutai'),
    male: names('Kiprop Kipchumba Kibet Kiprotich Kipkemboi Kiplagat Kimutai Cheruiyot'),
    family: names('Koech Rotich Langat Korir Kirui Bett Rono Tanui Sang Mutai'),
  },
  {
    female: names('Nafula Nekesa Nanjala Nasimiyu Naliaka Khasoa Nelima'),
    male: names('Wafula Wekesa Wanjala Simiyu Barasa Wamalwa Makokha'),
    family: names('Masinde Wanyama Shikuku Were Khaemba Lusweti Mukhwana Sifuna'),
  },
  {
    female: names('Mwende Ndinda Mueni Nduku Syokau Kanini Mumbua'),
    male: names('Mutiso Musyoka Kyalo Mwendwa Kioko Mumo Muuo'),
    family: names('Mutuku Muthama Kilonzo Nzioka Munyao Musau Wambua Kimeu'),
  },
  {
    female: names('Kerubo Moraa Kwamboka Kemunto Nyaboke Bosibori'),
    male: names('Nyamweya Mogaka Ombati Momanyi Onchiri Omwenga'),
    family: names('Ondieki Nyakundi Makori Mokaya Osoro Bosire'),
  },
  {
    female: names('Zainab Khadija Mariam Hawa Sofia Aisha'),
    male: names('Ali Salim Bakari Athman Noor Said'),
    family: names('Abdi Mohamed Swaleh Farah Mwinyi Charo Kazungu Guyo Wario'),
  },
];

/** Students from abroad, whose names try the accents and scripts of every printer and screen. */
export const VISITORS = [
  { name: 'Aimée Mukamana', gender: 'female' },
  { name: 'Désiré Ndayishimiye', gender: 'male' },
  { name: 'Thérèse Uwimana', gender: 'female' },
  { name: 'João Nhantumbo', gender: 'male' },
  { name: 'Wanjikũ Njambi Mũrĩithi', gender: 'female' },
  { name: 'สมชาย ใจดี', gender: 'male' },
  { name: 'น้ำฝน ศรีสุข', gender: 'female' },
] as const;

export interface Household {
  name: string;
  gender: 'female' | 'male';
  mother: string;
  father: string;
}

export function pickHousehold(random: Random): Household {
  const gender = random.chance(0.48) ? 'female' : 'male';
  const origin = random.pick(FAMILIES);
  const family = random.pick(origin.family);
  return {
    gender,
    name: `${random.pick(FIRST[gender])} ${random.pick(origin[gender])} ${family}`,
    mother: `${random.pick(FIRST.female)} ${family}`,
    father: `${random.pick(FIRST.male)} ${family}`,
  };
}
