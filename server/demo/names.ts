const list = (text: string): string[] => text.split(",").map((name) => name.trim());

export const FIRST_NAMES =
  list(`Aaliyah, Aaron, Abigail, Adrian, Aisha, Alejandro, Alexis, Amara, Amir, Ana, Andre, Angela, Anthony,
  Ava, Beatriz, Benjamin, Bianca, Brandon, Brianna, Caleb, Camila, Carlos, Carmen, Chloe, Christopher, Connor, Daniel, Darius,
  Deja, Destiny, Diego, Dylan, Elena, Eli, Emily, Emma, Eric, Esther, Ethan, Fatima, Felix, Gabriel, Grace, Hana, Hannah, Hassan,
  Hector, Imani, Isaac, Isabel, Ivan, Jacob, Jada, Jamal, Jasmine, Javier, Jennifer, Jordan, Joshua, Julia, Kai, Kayla, Keisha,
  Kenji, Kevin, Laila, Leah, Liam, Linh, Logan, Lucia, Luis, Madison, Malik, Maria, Mateo, Maya, Mei, Michael, Miguel, Minh, Nadia,
  Naomi, Nathan, Nia, Noah, Olivia, Omar, Owen, Paige, Priya, Quinn, Rachel, Rafael, Ravi, Rosa, Ryan, Samuel, Sara, Sean, Simone,
  Sofia, Tariq, Taylor, Theo, Tiana, Tyler, Valeria, Victor, Wei, William, Xavier, Yara, Yusuf, Zachary, Zoe`);

export const LAST_NAMES =
  list(`Abbott, Acosta, Adeyemi, Ahmed, Alvarez, Anderson, Baker, Banerjee, Begay, Bell, Bennett, Bishop, Brooks,
  Brown, Bui, Campbell, Carter, Castillo, Chang, Chavez, Chen, Clark, Cohen, Coleman, Cruz, Das, Davis, De la Rosa, Diallo, Diaz,
  Dixon, Edwards, Ellis, Espinoza, Evans, Fischer, Flores, Foster, Freeman, Garcia, Gibson, Gomez, Graham, Greene, Gupta, Haddad,
  Hall, Harris, Hayes, Hernandez, Hoang, Howard, Hughes, Ibrahim, Ito, Jackson, Jean-Baptiste, Jenkins, Jensen, Johnson, Jones,
  Kaplan, Kelly, Khan, Kim, Kowalski, Lam, Larsen, Lee, Lewis, Lindqvist, Lopez, Mahoney, Martin, Martinez, McBride, Medina, Mendoza,
  Miller, Mitchell, Moore, Morales, Murphy, Nakamura, Nelson, Nguyen, Novak, O'Connell, Okafor, Olsen, Ortiz, Owens, Park, Patel,
  Perez, Perry, Petrov, Pham, Porter, Powell, Price, Ramirez, Reed, Reyes, Richardson, Rivera, Robinson, Rodriguez, Romano, Ross,
  Russell, Sanchez, Santos, Schmidt, Shah, Silva, Simmons, Singh, Smith, Soto, Stewart, Sullivan, Tanaka, Thomas, Thompson, Torres,
  Tran, Turner, Vang, Vargas, Vega, Wagner, Walker, Wang, Ward, Washington, Watson, Webb, White, Williams, Wilson, Wright, Yang, Yazzie`);

export const STREETS = list(
  "Alder Lane, Birch Street, Cedar Court, Foundry Road, Harbor Way, Juniper Avenue, Mill Street, Orchard Drive",
);
