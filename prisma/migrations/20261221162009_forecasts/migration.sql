-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "chunks" INTEGER,
ADD COLUMN     "paths" INTEGER,
ADD COLUMN     "pathsReused" INTEGER,
ADD COLUMN     "pendingChunks" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
ADD COLUMN     "seed" INTEGER;

-- CreateTable
CREATE TABLE "ForecastBlock" (
    "key" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "usedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ForecastBlock_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE INDEX "Run_status_idx" ON "Run"("status");
-- Random draws do not compress, and trying takes longer than storing them.
ALTER TABLE "ForecastBlock" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
