// Fills a sample's free texts with made-up French, as people type it.

/** Accents, letters beyond Latin-1, and what JSON or CSV has to escape. */
const WORDS = `à accès après-midi arrière bâtiment B12 boîte cave chaudière clé côté cour déménagé derrière du École
  entrée étage façade fermé gardien, Hélène immeuble l'accueil le n°4 près prévenir rez-de-chaussée rue sous-sol
  téléphoner d’abord cœur "Érables" vérifié voir`.split(/\s+/);

const FREE_TEXT = /^(commentaire(Fournisseur|Demande)|emplacement|utilisateur(Prenom|RaisonSociale))$/;
const SHARE_FILLED = 0.85;
const MOST_WORDS = 8;

/** Returns what rewrites the cells of each line in turn. It is seeded, so the files are always the same. */
export function wordyCells() {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
  const word = () => WORDS[Math.floor(random() * WORDS.length)];
  const phrase = (size) => {
    let text = "Voir";
    for (let left = 1 + Math.floor(random() * MOST_WORDS); left > 0; left--) {
      const longer = `${text} ${word()}`;
      if (longer.length <= size) text = longer;
    }
    return text;
  };
  return (cells, fields) =>
    cells.map((cell, index) =>
      FREE_TEXT.test(fields[index].name) && random() < SHARE_FILLED ? phrase(fields[index].size) : cell,
    );
}
