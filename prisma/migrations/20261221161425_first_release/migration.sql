-- CreateEnum
CREATE TYPE "ComponentKind" AS ENUM ('MORTALITY', 'FERTILITY', 'MIGRATION');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateTable
CREATE TABLE "Dataset" (
    "id" TEXT NOT NULL,
    "position" SERIAL NOT NULL,
    "team" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "builtIn" BOOLEAN NOT NULL DEFAULT false,
    "name" TEXT NOT NULL,
    "source" TEXT,
    "checksum" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMP(3),

    CONSTRAINT "Dataset_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DatasetContents" (
    "datasetId" TEXT NOT NULL,
    "format" INTEGER NOT NULL,
    "manifest" TEXT NOT NULL,
    "values" BYTEA NOT NULL,

    CONSTRAINT "DatasetContents_pkey" PRIMARY KEY ("datasetId")
);

-- CreateTable
CREATE TABLE "Component" (
    "id" TEXT NOT NULL,
    "position" SERIAL NOT NULL,
    "team" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "builtIn" BOOLEAN NOT NULL DEFAULT false,
    "listed" BOOLEAN NOT NULL,
    "kind" "ComponentKind" NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "searchText" TEXT NOT NULL,
    "datasetId" TEXT,
    "definition" TEXT NOT NULL,
    "blendWithId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMP(3),

    CONSTRAINT "Component_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AssumptionSet" (
    "id" TEXT NOT NULL,
    "datasetId" TEXT NOT NULL,
    "mortalityId" TEXT NOT NULL,
    "fertilityId" TEXT NOT NULL,
    "migrationId" TEXT,
    "settings" TEXT NOT NULL,

    CONSTRAINT "AssumptionSet_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Scenario" (
    "id" TEXT NOT NULL,
    "position" SERIAL NOT NULL,
    "team" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "builtIn" BOOLEAN NOT NULL DEFAULT false,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "tags" TEXT[],
    "searchText" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "assumptionSetId" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ScenarioVersion" (
    "scenarioId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "tags" TEXT[],
    "assumptionSetId" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ScenarioVersion_pkey" PRIMARY KEY ("scenarioId","version")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" TEXT NOT NULL,
    "position" SERIAL NOT NULL,
    "team" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "scenarioId" TEXT,
    "scenarioVersion" INTEGER NOT NULL,
    "assumptionSetId" TEXT NOT NULL,
    "status" "RunStatus" NOT NULL,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT,
    "stepsComputed" INTEGER NOT NULL DEFAULT 0,
    "stepsReused" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMP(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Step" (
    "key" TEXT NOT NULL,
    "format" INTEGER NOT NULL,
    "state" BYTEA NOT NULL,
    "usedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Step_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "IdempotencyKey" (
    "team" TEXT NOT NULL,
    "operation" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "inputHash" TEXT NOT NULL,
    "resultIds" TEXT[],
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyKey_pkey" PRIMARY KEY ("team","operation","key")
);

-- CreateTable
CREATE TABLE "PensionSystem" (
    "id" TEXT NOT NULL,
    "position" SERIAL NOT NULL,
    "team" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "builtIn" BOOLEAN NOT NULL DEFAULT false,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "searchText" TEXT NOT NULL,
    "definition" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PensionSystem_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Dataset_position_idx" ON "Dataset"("position");

-- CreateIndex
CREATE INDEX "Component_listed_position_idx" ON "Component"("listed", "position");

-- CreateIndex
CREATE INDEX "Component_datasetId_idx" ON "Component"("datasetId");

-- CreateIndex
CREATE INDEX "Component_blendWithId_idx" ON "Component"("blendWithId");

-- CreateIndex
CREATE INDEX "AssumptionSet_datasetId_idx" ON "AssumptionSet"("datasetId");

-- CreateIndex
CREATE INDEX "AssumptionSet_mortalityId_idx" ON "AssumptionSet"("mortalityId");

-- CreateIndex
CREATE INDEX "AssumptionSet_fertilityId_idx" ON "AssumptionSet"("fertilityId");

-- CreateIndex
CREATE INDEX "AssumptionSet_migrationId_idx" ON "AssumptionSet"("migrationId");

-- CreateIndex
CREATE INDEX "Scenario_position_idx" ON "Scenario"("position");

-- CreateIndex
CREATE INDEX "Scenario_team_position_idx" ON "Scenario"("team", "position");

-- CreateIndex
CREATE INDEX "Scenario_tags_idx" ON "Scenario" USING GIN ("tags");

-- CreateIndex
CREATE INDEX "Scenario_assumptionSetId_idx" ON "Scenario"("assumptionSetId");

-- CreateIndex
CREATE INDEX "ScenarioVersion_assumptionSetId_idx" ON "ScenarioVersion"("assumptionSetId");

-- CreateIndex
CREATE INDEX "Run_scenarioId_position_idx" ON "Run"("scenarioId", "position");

-- CreateIndex
CREATE INDEX "Run_assumptionSetId_idx" ON "Run"("assumptionSetId");

-- CreateIndex
CREATE INDEX "IdempotencyKey_createdAt_idx" ON "IdempotencyKey"("createdAt");

-- CreateIndex
CREATE INDEX "PensionSystem_position_idx" ON "PensionSystem"("position");

-- AddForeignKey
ALTER TABLE "DatasetContents" ADD CONSTRAINT "DatasetContents_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Component" ADD CONSTRAINT "Component_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Component" ADD CONSTRAINT "Component_blendWithId_fkey" FOREIGN KEY ("blendWithId") REFERENCES "Component"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssumptionSet" ADD CONSTRAINT "AssumptionSet_datasetId_fkey" FOREIGN KEY ("datasetId") REFERENCES "Dataset"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssumptionSet" ADD CONSTRAINT "AssumptionSet_mortalityId_fkey" FOREIGN KEY ("mortalityId") REFERENCES "Component"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssumptionSet" ADD CONSTRAINT "AssumptionSet_fertilityId_fkey" FOREIGN KEY ("fertilityId") REFERENCES "Component"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssumptionSet" ADD CONSTRAINT "AssumptionSet_migrationId_fkey" FOREIGN KEY ("migrationId") REFERENCES "Component"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Scenario" ADD CONSTRAINT "Scenario_assumptionSetId_fkey" FOREIGN KEY ("assumptionSetId") REFERENCES "AssumptionSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScenarioVersion" ADD CONSTRAINT "ScenarioVersion_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScenarioVersion" ADD CONSTRAINT "ScenarioVersion_assumptionSetId_fkey" FOREIGN KEY ("assumptionSetId") REFERENCES "AssumptionSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_assumptionSetId_fkey" FOREIGN KEY ("assumptionSetId") REFERENCES "AssumptionSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
