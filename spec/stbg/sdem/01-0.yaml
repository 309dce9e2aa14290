# yaml-language-server: $schema=../../../generated/spec.schema.json
extends: gtg/common
title: Suivi des demandes (Réseau GDS)
match: { flux: SDEM, distributor: STBG, versions: [01-0] }
retention: 3 months

# The guide does not say how lines are matched: this is an assumption.
identity:
  key: [numeroDemande]

body:
  fields:
    1: { name: referenceFournisseur, label: Référence fournisseur, type: AN, length: X(20), mandatory: N, identifier: true, unused: true }
    2: { name: groupeAppartenance, label: Groupe d'appartenance, type: AN, length: X(30), mandatory: N, identifier: true, unused: true }
    3: { name: telephoneFournisseur, label: Numéro de téléphone, type: AN, length: X(14), mandatory: N, personal: true }
    4: { name: identifiantPitd, label: Identifiant PITD, type: AN, length: X(6), mandatory: O, personal: false, examples: [SB0001], note: "The guide shows one value, SB0001; read as text, not as a closed list." }
    5: { name: identifiantPdl, label: Identifiant du PDL, type: AN, length: X(13), mandatory: O, identifier: true }
    6: { name: ancienPdl, label: Ancien PDL, type: AN, length: X(13), mandatory: N, identifier: true, unused: true }
    7: { name: commentaireFournisseur, label: Commentaire libre fournisseur, type: AN, length: X(25), mandatory: N, personal: true, unused: true }
    8: { name: numeroDemande, label: Numéro de la demande, type: AN, length: X(11), mandatory: O, identifier: true }
    9: { name: dateCreationDemande, label: Date de création de la demande, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    10: { name: loginDemandeur, label: Login demandeur, type: AN, length: X(50), mandatory: O, personal: true }
    11: { name: typeDemande, label: Identifiant du type de la demande, type: AN, length: X(5), mandatory: O, codes: TypeDemande, note: "The guide lists six types; its annex for field 70 also uses MCUF, MCJA, COUP and RETB, whose labels are taken from their interventions." }
    12: { name: commentaireDemande, label: Commentaire de la demande, type: AN, length: X(250), mandatory: N, personal: true }
    13: { name: optionTypeReleve, label: "Option de prestation : type de relève", type: N, length: 9(1), mandatory: N, codes: OptionTypeReleve, note: "Numeric in the guide, with a list of values: codes, as strings." }
    14: { name: optionExpress, label: "Option de prestation : intervention express", type: AN, length: X(1), mandatory: O, codes: OuiNon }
    15: { name: optionIndex, label: "Option de prestation : index", type: N, length: 9(10), mandatory: N }
    16: { name: optionDate, label: "Option de prestation : date", type: D, length: 9(8), format: AAAAMMJJ, mandatory: N }
    17: { name: statutDemande, label: Identifiant du statut, type: AN, length: X(3), mandatory: O, codes: StatutDemande }
    18: { name: dateStatut, label: Date de changement de statut, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    19: { name: premiereDateDemandee, label: 1ère Date demandée, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    20: { name: derniereDateDemandee, label: Dernière date demandée, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    21: { name: plageDemandee, label: Code de la plage horaire demandée, type: AN, length: X(3), mandatory: O, codes: PlageHoraire }
    22: { name: dateProgrammee, label: Date programmée, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N }
    23: { name: plageProgrammee, label: Code de la plage horaire programmée, type: AN, length: X(3), mandatory: N, codes: PlageHoraire, note: "The guide prints X(3)), a typo." }
    24: { name: dernierePlageDemandee, label: Code de la dernière plage horaire demandée, type: AN, length: X(3), mandatory: N, codes: PlageHoraire }
    25: { name: motif, label: Code du motif, type: AN, length: X(3), mandatory: N, codes: Motif, note: "The annex lacks the errors of bulk requests, which the guide mentions: an open list." }
    26: { name: identifiantPce, label: Identifiant PCE, type: AN, length: X(14), mandatory: O, identifier: true }
    27: { name: offreHistorique, label: Indicateur offre historique, type: E, length: X(1), mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives type E and no list: text." }
    28: { name: tarif, label: Tarif, type: AN, length: X(2), mandatory: N, codes: Tarif }
    29: { name: frequence, label: Fréquence, type: AN, length: X(2), mandatory: N, codes: Frequence, note: "Two other guides also name JM: an open list." }
    30: { name: profil, label: Profil type, type: AN, length: X(4), mandatory: N, personal: false, examples: [P012] }
    31: { name: carPrevisionnelle, label: CAR prévisionnelle, type: AN, length: 9(10), mandatory: N, note: "The guide gives type AN with 9(10): an integer." }
    32: { name: assujettiTicgn, label: Assujetti TICGN, type: E, length: X(1), mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives type E and no list: text." }
    33: { name: pourcentageTicgn, label: Pourcentage TICGN, type: N, length: 9(6), mandatory: N, unused: true }
    34: { name: mig, label: MIG, type: E, length: X(1), mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives type E and no list: text." }
    35: { name: segmentClientele, label: Indicateur segment clientèle, type: AN, length: X(4), mandatory: N, codes: SegmentClientele }
    36: { name: utilisateurCivilite, label: "Utilisateur final : Civilité", type: E, length: 9(1), mandatory: N, codes: Civilite, note: "Numeric in the guide, with a list of values: codes, as strings." }
    37: { name: utilisateurPrenom, label: "Utilisateur final : Prénom", type: AN, length: X(40), mandatory: N, personal: true, note: "Mandatory for a residential user, says the guide: optional, with a warning when it is empty and field 35 is RES." }
    38: { name: utilisateurRaisonSociale, label: "Utilisateur final : Raison sociale", type: AN, length: X(40), mandatory: O, personal: true, comment: "A residential user's surname, otherwise the company's name." }
    39: { name: utilisateurSiret, label: "Utilisateur final : Siret", type: AN, length: X(14), mandatory: N, identifier: true }
    40: { name: utilisateurCodeNaf, label: "Utilisateur final : Code NAF", type: AN, length: X(5), mandatory: N, personal: false, examples: [1071C] }
    41: { name: clientRaisonSociale, label: "Client final : raison sociale", type: AN, length: X(40), mandatory: N, personal: true, unused: true }
    42: { name: cjaReference, label: CJA de référence, type: N, length: 9(10), mandatory: N }
    43: { name: cjaMensuelleMois, label: CJA complémentaire mensuelle mois, type: D, length: 9(6), format: MMAAAA, mandatory: N, unused: true, note: "The guide gives six digits and no format: MMAAAA." }
    44: { name: cjaMensuelleValeur, label: CJA complémentaire mensuelle valeur, type: N, length: 9(10), mandatory: N, unused: true }
    45: { name: cjaJournaliere1Jour, label: CJA complémentaire journalière 1 jour, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    46: { name: cjaJournaliere1Valeur, label: CJA complémentaire journalière 1 valeur, type: N, length: 9(10), mandatory: N, unused: true }
    47: { name: cjaJournaliere2Jour, label: CJA complémentaire journalière 2 jour, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    48: { name: cjaJournaliere2Valeur, label: CJA complémentaire journalière 2 valeur, type: N, length: 9(10), mandatory: N, unused: true }
    49: { name: cjaJournaliere3Jour, label: CJA complémentaire journalière 3 jour, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    50: { name: cjaJournaliere3Valeur, label: CJA complémentaire journalière 3 valeur, type: N, length: 9(10), mandatory: N, unused: true }
    51: { name: cjaJournaliere4Jour, label: CJA complémentaire journalière 4 jour, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    52: { name: cjaJournaliere4Valeur, label: CJA complémentaire journalière 4 valeur, type: N, length: 9(10), mandatory: N, unused: true }
    53: { name: cjaJournaliere5Jour, label: CJA complémentaire journalière 5 jour, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    54: { name: cjaJournaliere5Valeur, label: CJA complémentaire journalière 5 valeur, type: N, length: 9(10), mandatory: N, unused: true }
    55: { name: courrierNom, label: "Contact courrier : Nom", type: AN, length: X(40), mandatory: N, personal: true, unused: true }
    56: { name: courrierComplement, label: "Contact courrier : Complément d'adresse", type: AN, length: X(40), mandatory: N, personal: true, unused: true }
    57: { name: courrierNumeroRue, label: "Contact courrier : No de la rue de l'adresse", type: AN, length: X(5), mandatory: N, personal: true, unused: true }
    58: { name: courrierRue, label: "Contact courrier : Rue", type: AN, length: X(32), mandatory: N, personal: true, unused: true }
    59: { name: courrierCodePostal, label: "Contact courrier : Code postal", type: AN, length: X(5), mandatory: N, personal: true, unused: true }
    60: { name: courrierCommune, label: "Contact courrier : Commune adresse", type: AN, length: X(32), mandatory: N, personal: true, unused: true }
    61: { name: courrierPays, label: "Contact courrier : Pays", type: AN, length: X(38), mandatory: N, personal: true, unused: true }
    62: { name: courrierEmail, label: "Contact courrier : Adresse e-mail", type: AN, length: X(80), mandatory: N, personal: true, unused: true }
    63: { name: contactNom, label: "Contact intervention : Nom", type: AN, length: X(40), mandatory: N, personal: true, unused: true }
    64: { name: contactTelephone, label: "Contact intervention : Téléphone", type: AN, length: X(14), mandatory: N, personal: true, unused: true }
    65: { name: contactCodeAcces, label: "Contact intervention : Code d'accès", type: AN, length: X(8), mandatory: N, personal: true, unused: true }
    66: { name: emplacementLocal, label: Précision emplacement du local, type: AN, length: X(38), mandatory: N, personal: true, unused: true }
    67: { name: indexRealisation, label: Index de réalisation, type: N, length: 9(10), mandatory: N }
    68: { name: dateRealisation, label: Date de réalisation, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N }
    69: { name: matriculeCompteur, label: Matricule du compteur, type: AN, length: X(16), mandatory: N, identifier: true }
    70: { name: intervention, label: Code du libellé de l'intervention, type: AN, length: X(3), mandatory: O, codes: Intervention }
    71: { name: dateNonExecution, label: Date de non exécution, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N }
    72: { name: numeroDemandeMasse, label: Numéro de la demande en masse source, type: AN, length: X(13), mandatory: N, identifier: true }
    73: { name: fichierDemandeMasse, label: Nom du fichier de demande en masse, type: AN, length: X(60), mandatory: N, identifier: true }
    74: { name: motifIntervention, label: Motif intervention, type: AN, length: X(3), mandatory: N, personal: false, examples: [], note: "The table that the guide refers to is missing: text." }
    75: { name: commentaireMotif, label: Commentaire motif, type: AN, length: X(250), mandatory: N, personal: true }
    76: { name: montantDu, label: Montant du, type: N, length: 9(10), mandatory: N, decimals: 2, unused: true, note: "The guide gives 9(10), and 520.45 as an example of an amount: at most two decimals and ten characters, written with two decimals." }
    77: { name: minimumAPercevoir, label: Minimum à percevoir, type: N, length: 9(10), mandatory: N, decimals: 2, note: "The guide gives 9(10), and 520.45 as an example of an amount: at most two decimals and ten characters, written with two decimals." }
    78: { name: preEtude, label: Pré-étude technique, type: AN, length: X(1), mandatory: N, personal: false, examples: [], unused: true }
    79: { name: dateDemandePreEtude, label: Pré-étude technique demandée le, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    80: { name: dateValidationPreEtude, label: Pré-étude technique validée par l'ARDG le, type: D, length: 9(8), format: AAAAMMJJ, mandatory: N, unused: true, note: The guide gives no format; read as AAAAMMJJ. }
    81: { name: cjaaModifiee, label: CJAA modifiée, type: AN, length: X(1), mandatory: N, personal: false, examples: [], unused: true }
    82: { name: motifNonFaisabilite, label: Motif de non faisabilité, type: AN, length: X(3), mandatory: N, personal: false, examples: [], unused: true }
    83: { name: commentaireNonFaisabilite, label: Commentaire non faisabilité, type: AN, length: X(250), mandatory: N, personal: true, unused: true }
  rules:
    prenom: { kind: required, field: utilisateurPrenom, when: { segmentClientele: RES } }
    intervention:
      kind: belongs
      field: intervention
      other: typeDemande
      groups:
        MES: [10, 11, 12, 13, 14, 20, 21, 22, 23, 24, 25]
        MHS: [30]
        CHF: [35, 36]
        DIT: [40, 41, 42, 43, 44, 45, 46, 47, 48, 49]
        CHT: [60, 61]
        CHFR: [65, 66]
        MCUF: [70]
        MCJA: [75]
        COUP: [80, 81, 82, 83]
        RETB: [90, 91]
  samples:
    telephoneFournisseur: { like: "019900####", filled: 0.9 }
    identifiantPitd: { like: SB0001 }
    identifiantPdl: { like: "P#######", unique: true }
    identifiantPce: { like: "{identifiantPdl}G" }
    numeroDemande: { like: "D########", unique: true }
    loginDemandeur: { like: "agent###@example.com" }
    commentaireDemande: { oneOf: [Rappeler la veille, Compteur côté cour, Clé à l'accueil] }
    optionIndex: { min: 0, max: 99999 }
    statutDemande: { usual: "098" }
    dateStatut: { days: 1 }
    premiereDateDemandee: { days: 5 }
    derniereDateDemandee: { days: 6 }
    dateProgrammee: { days: 6 }
    profil: { like: "P01#", filled: 0.9 }
    carPrevisionnelle: { min: 1000, max: 900000, filled: 0.9 }
    utilisateurPrenom: { like: Prénom }
    utilisateurRaisonSociale: { like: "EXEMPLE ####" }
    utilisateurSiret: { like: "000000000#####" }
    utilisateurCodeNaf: { oneOf: [1071C, 5610A, 8610Z] }
    cjaReference: { min: 10, max: 5000 }
    indexRealisation: { min: 0, max: 99999 }
    dateRealisation: { days: 6 }
    matriculeCompteur: { like: "0#########" }
    dateNonExecution: { days: 6, filled: 0.1 }
    numeroDemandeMasse: { like: "M########", filled: 0.1 }
    fichierDemandeMasse: { filled: 0 }
    motifIntervention: { filled: 0 }
    commentaireMotif: { oneOf: [Client prévenu, Accès refusé], filled: 0.1 }
    minimumAPercevoir: { min: 20, max: 900, filled: 0.1 }

codes:
  TypeDemande:
    values:
      MES: Mise en service
      MHS: Mise hors service
      CHF: Changement de fournisseur
      DIT: Demande d'intervention technique
      CHT: Changement de tarif
      CHFR: Changement de fréquence de relève
      MCUF: Changement données liées à l'utilisateur
      MCJA: Modification de CJA
      COUP: Interruption de fourniture ou prise de règlement
      RETB: Rétablissement
  OptionTypeReleve:
    values:
      "1": Relève spéciale
      "2": Index auto relevé
      "3": Index calculé
      "4": Index repris de la MHS
  StatutDemande:
    values:
      "006": Annulée
      "010": Clôturée
      "022": Demande Impossible
      "023": Demande non validée
      "043": En attente de confirmation GRD
      "044": En attente de confirmation fournisseur
      "045": En attente de RDV
      "048": En cours d'action GRD
      "049": En cours d'annulation
      "050": En cours de réalisation
      "051": En cours de régularisation
      "063": RDV programmé
      "070": Réalisée en cours de clôture
      "090": En attente de qualification
      "093": En attente de réponse GRD
      "098": En cours de traitement
  PlageHoraire:
    values:
      JOU: Journée
      DMA: Début de matinée
      FMA: Fin de matinée
      MAT: Matin
      DAP: Début après-midi
      FAP: Fin après-midi
      APM: Après-midi
  Motif:
    open: true
    values:
      "003": Client absent
      "006": Défaut d'adressage
      "008": Erreur de saisie
      "011": Installation inaccessible
      "014": Non conforme
      "015": Refus client
      "046": Annulation à l'initiative du GRD
      "168": Annulation à l'initiative du fournisseur
  Tarif:
    note: The guide gives these codes no labels.
    values:
      T1: Tarif T1
      T2: Tarif T2
      T3: Tarif T3
      T4: Tarif T4
      TP: Tarif TP
  Frequence:
    open: true
    note: The guide gives these codes no labels.
    values:
      6M: Fréquence 6M
      MM: Fréquence MM
      JJ: Fréquence JJ
  Civilite:
    values:
      "1": Madame
      "2": Monsieur
      "3": Mademoiselle
  Intervention:
    values:
      "10": Mise en service avec déplacement sans pose T3 T4
      "11": Mise en service avec déplacement sans pose T3 T4 Changement client final
      "12": Mise en service avec déplacement sans pose T3 T4 Changement client final + fournisseur
      "13": Mise en service avec déplacement avec pose T3 T4
      "14": Mise en service avec déplacement avec pose T3 T4 1ère installation
      "20": Mise en service avec déplacement sans pose T1 T2
      "21": Mise en service avec déplacement sans pose T1 T2 Changement client final
      "22": Mise en service avec déplacement sans pose T1 T2 Changement client final + fournisseur
      "23": Mise en service avec déplacement avec pose T1 T2
      "24": Mise en service avec déplacement avec pose T1 T2 1ère installation
      "25": Mise en service sans déplacement T1 T2
      "30": Mise hors service avec détachement contractuel
      "35": Changement de fournisseur sans déplacement
      "36": Changement de fournisseur avec déplacement
      "40": Relevé spécial sans changement de fournisseur
      "41": Contrôle visuel du comptage T1 T2
      "42": Contrôle visuel du comptage T3 T4
      "43": Enquête T1 T2
      "44": Enquête T3 T4
      "45": Contrôle en laboratoire comptage propriété GRD T1 T2
      "46": Contrôle en laboratoire comptage propriété Client T1 T2
      "47": Contrôle en laboratoire comptage propriété GRD T3 T4
      "48": Contrôle en laboratoire comptage propriété Client T3 T4
      "49": Vérification index de relève sans déplacement
      "60": Changement tarif sans relevé spécial
      "61": Changement tarif avec relevé spécial
      "65": Changement de fréquence sans relevé spécial
      "66": Changement de fréquence avec relevé spécial
      "70": Changement données liées à l'utilisateur
      "75": Modification de CJA
      "80": Interruption de fourniture pour impayé T1 T2
      "81": Interruption de fourniture pour impayé T3 T4
      "82": Prise de règlement T1 T2
      "83": Prise de règlement T3 T4
      "90": Rétablissement avec repose T1 T2 suite interruption pour impayé
      "91": Rétablissement avec repose T3 T4 suite interruption pour impayé
