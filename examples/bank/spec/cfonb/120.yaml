title: Relevé de compte CFONB 120
note: Every line must have the bank, branch, currency and account of its statement. If your bank puts another bank code on some movements, remove sameAs from their codeBanque.
dialect: { fixedWidth: true }

body:
  records:
    ancienSolde:
      tag: "01"
      fields:
        1: { name: codeEnregistrement, label: Code enregistrement, position: 1, type: AN, length: X(2), mandatory: O, personal: false }
        2: { name: codeBanque, label: Code banque, position: 3, type: AN, length: X(5), mandatory: O, personal: false }
        3: { name: zoneReservee1, label: Zone réservée, position: 8, type: AN, length: X(4), personal: false, examples: [], unused: true }
        4: { name: codeGuichet, label: Code guichet, position: 12, type: AN, length: X(5), mandatory: O, personal: false }
        5: { name: devise, label: Code devise ISO, position: 17, type: AN, length: X(3), personal: false }
        6: { name: nombreDecimales, label: Nombre de décimales, position: 20, type: N, length: 9(1), mandatory: O }
        7: { name: zoneReservee2, label: Zone réservée, position: 21, type: AN, length: X(1), personal: false, examples: [], unused: true }
        8: { name: numeroCompte, label: Numéro de compte, position: 22, type: AN, length: X(11), mandatory: O, identifier: true }
        9: { name: zoneReservee3, label: Zone réservée, position: 33, type: AN, length: X(2), personal: false, examples: [], unused: true }
        10: { name: dateSolde, label: Date du solde, position: 35, type: D, format: JJMMAA, mandatory: O }
        11: { name: zoneReservee4, label: Zone réservée, position: 41, type: AN, length: X(50), personal: false, examples: [], unused: true }
        12: { name: solde, label: Ancien solde, position: 91, type: N, length: S9(14), sign: overpunch, impliedDecimals: nombreDecimales, mandatory: O }
        13: { name: zoneReservee5, label: Zone réservée, position: 105, type: AN, length: X(16), personal: false, examples: [], unused: true }
      samples:
        codeBanque: { like: "99999" }
        codeGuichet: { like: "00001" }
        devise: { like: EUR, filled: 1 }
        numeroCompte: { like: "00000012345" }

    mouvement:
      tag: "04"
      parent: ancienSolde
      fields:
        1: { name: codeEnregistrement, label: Code enregistrement, position: 1, type: AN, length: X(2), mandatory: O, personal: false }
        2: { name: codeBanque, label: Code banque, position: 3, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeBanque }
        3: { name: codeOperationInterne, label: Code opération interne, position: 8, type: AN, length: X(4), personal: false }
        4: { name: codeGuichet, label: Code guichet, position: 12, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeGuichet }
        5: { name: devise, label: Code devise ISO, position: 17, type: AN, length: X(3), personal: false, sameAs: ancienSolde.devise }
        6: { name: nombreDecimales, label: Nombre de décimales, position: 20, type: N, length: 9(1), mandatory: O }
        7: { name: zoneReservee1, label: Zone réservée, position: 21, type: AN, length: X(1), personal: false, examples: [], unused: true }
        8: { name: numeroCompte, label: Numéro de compte, position: 22, type: AN, length: X(11), mandatory: O, identifier: true, sameAs: ancienSolde.numeroCompte }
        9: { name: codeOperation, label: Code opération interbancaire, position: 33, type: AN, length: X(2), personal: false }
        10: { name: dateComptabilisation, label: Date de comptabilisation, position: 35, type: D, format: JJMMAA, mandatory: O }
        11: { name: motifRejet, label: Code motif de rejet, position: 41, type: AN, length: X(2), personal: false }
        12: { name: dateValeur, label: Date de valeur, position: 43, type: D, format: JJMMAA, mandatory: O }
        13: { name: libelle, label: Libellé, position: 49, type: AN, length: X(31), personal: true }
        14: { name: zoneReservee2, label: Zone réservée, position: 80, type: AN, length: X(2), personal: false, examples: [], unused: true }
        15: { name: numeroEcriture, label: Numéro d'écriture, position: 82, type: AN, length: X(7), identifier: true }
        16: { name: exonerationCommission, label: Indice d'exonération de commission, position: 89, type: AN, length: X(1), personal: false }
        17: { name: indisponibilite, label: Indice d'indisponibilité, position: 90, type: AN, length: X(1), personal: false }
        18: { name: montant, label: Montant du mouvement, position: 91, type: N, length: S9(14), sign: overpunch, impliedDecimals: nombreDecimales, mandatory: O }
        19: { name: reference, label: Zone référence, position: 105, type: AN, length: X(16), personal: true }
      samples:
        codeOperationInterne: { like: "####", filled: 1 }
        codeOperation: { oneOf: ["05", "06", B1, B2], filled: 1 }
        motifRejet: { filled: 0 }
        libelle: { oneOf: [PRLV SEPA CLIENT EXEMPLE, VIR ACHEMINEMENT, REMISE DE CHÈQUES], filled: 1 }
        numeroEcriture: { like: "#######", filled: 1 }
        exonerationCommission: { like: "0", filled: 1 }
        indisponibilite: { like: "0", filled: 1 }
        reference: { like: "FACT##########" }

    complement:
      tag: "05"
      parent: mouvement
      fields:
        1: { name: codeEnregistrement, label: Code enregistrement, position: 1, type: AN, length: X(2), mandatory: O, personal: false }
        2: { name: codeBanque, label: Code banque, position: 3, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeBanque }
        3: { name: codeOperationInterne, label: Code opération interne, position: 8, type: AN, length: X(4), personal: false }
        4: { name: codeGuichet, label: Code guichet, position: 12, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeGuichet }
        5: { name: devise, label: Code devise ISO, position: 17, type: AN, length: X(3), personal: false, sameAs: ancienSolde.devise }
        6: { name: nombreDecimales, label: Nombre de décimales, position: 20, type: N, length: 9(1), mandatory: O }
        7: { name: zoneReservee1, label: Zone réservée, position: 21, type: AN, length: X(1), personal: false, examples: [], unused: true }
        8: { name: numeroCompte, label: Numéro de compte, position: 22, type: AN, length: X(11), mandatory: O, identifier: true, sameAs: ancienSolde.numeroCompte }
        9: { name: codeOperation, label: Code opération interbancaire, position: 33, type: AN, length: X(2), personal: false }
        10: { name: dateComptabilisation, label: Date de comptabilisation, position: 35, type: D, format: JJMMAA, mandatory: O }
        11: { name: zoneReservee2, label: Zone réservée, position: 41, type: AN, length: X(5), personal: false, examples: [], unused: true }
        12: { name: qualifiant, label: Qualifiant, position: 46, type: AN, length: X(3), personal: false }
        13: { name: informations, label: Informations complémentaires, position: 49, type: AN, length: X(70), personal: true }
        14: { name: zoneReservee3, label: Zone réservée, position: 119, type: AN, length: X(2), personal: false, examples: [], unused: true }
      samples:
        codeOperationInterne: { like: "####", filled: 1 }
        codeOperation: { oneOf: ["05", "06", B1, B2], filled: 1 }
        nombreDecimales: { min: 2, max: 2 }
        qualifiant: { like: LIB, filled: 1 }
        informations: { like: "FACTURE ########## PCE ##############", filled: 1 }

    nouveauSolde:
      tag: "07"
      closes: ancienSolde
      fields:
        1: { name: codeEnregistrement, label: Code enregistrement, position: 1, type: AN, length: X(2), mandatory: O, personal: false }
        2: { name: codeBanque, label: Code banque, position: 3, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeBanque }
        3: { name: zoneReservee1, label: Zone réservée, position: 8, type: AN, length: X(4), personal: false, examples: [], unused: true }
        4: { name: codeGuichet, label: Code guichet, position: 12, type: AN, length: X(5), mandatory: O, personal: false, sameAs: ancienSolde.codeGuichet }
        5: { name: devise, label: Code devise ISO, position: 17, type: AN, length: X(3), personal: false, sameAs: ancienSolde.devise }
        6: { name: nombreDecimales, label: Nombre de décimales, position: 20, type: N, length: 9(1), mandatory: O }
        7: { name: zoneReservee2, label: Zone réservée, position: 21, type: AN, length: X(1), personal: false, examples: [], unused: true }
        8: { name: numeroCompte, label: Numéro de compte, position: 22, type: AN, length: X(11), mandatory: O, identifier: true, sameAs: ancienSolde.numeroCompte }
        9: { name: zoneReservee3, label: Zone réservée, position: 33, type: AN, length: X(2), personal: false, examples: [], unused: true }
        10: { name: dateSolde, label: Date du solde, position: 35, type: D, format: JJMMAA, mandatory: O }
        11: { name: zoneReservee4, label: Zone réservée, position: 41, type: AN, length: X(50), personal: false, examples: [], unused: true }
        12: { name: solde, label: Nouveau solde, position: 91, type: N, length: S9(14), sign: overpunch, impliedDecimals: nombreDecimales, mandatory: O }
        13: { name: zoneReservee5, label: Zone réservée, position: 105, type: AN, length: X(16), personal: false, examples: [], unused: true }
      totals:
        solde: { sum: [ancienSolde.solde, mouvement.montant] }
