extends: gdfd/notf/01-0
match: { versions: [02-0] }
body: { remove: [segmentClientele] }
